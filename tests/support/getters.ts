/** A case that one message is expected for. */
export const faulty = (messageId, code, options = []) => ({ code, options, errors: [{ messageId }] });

/** A module with some slots, and an exported async function with this body. */
export const getter = (body, slots = 'let db;') => `${slots}\nexport async function getDb(id) { ${body} }`;
