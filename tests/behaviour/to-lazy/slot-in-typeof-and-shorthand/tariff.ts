let tariff: { unit: 'kWh' | 'MWh'; price: (amount: number) => number } | undefined;

export type Tariff = NonNullable<typeof tariff>;

export function getTariff(): Tariff {
  if (typeof tariff === 'undefined') {
    tariff = { unit: 'kWh', price: (amount) => amount * 30 };
  }
  return tariff;
}

/** For the support page. It shows what is loaded and loads nothing. */
export function diagnostics(): { loaded: boolean; tariff: typeof tariff; unit: string } {
  const { unit = 'none' } = tariff ?? {};
  return { loaded: typeof tariff === 'object', tariff, unit };
}
