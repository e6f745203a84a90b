export const driver = { opened: 0, errors: [] };

export function connect(callback) {
  driver.opened++;
  setTimeout(() => {
    try {
      callback(null, { open: true });
    } catch (error) {
      driver.errors.push(error.message);
    }
  }, 2);
}
