/** Tries an import on a scratch copy of the configured driver, so that the real data stays as it is. */
export async function rehearse(driverName, rows) {
  const { default: Driver } = await import(`./drivers/${driverName}.js`);
  const scratch = new Driver();
  return rows.map((row) => scratch.insert(row));
}
