export const toastDefaults = { duration: 3000, tone: 'info', closable: true };
