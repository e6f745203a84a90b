export const log = [];
let /* one per process */ fonts /* : Font[] */; // filled on demand

export async function getFonts(/* no options yet */) {
  if (/* cold */ !fonts /* start */) // first call only
  {
    // scanning is slow
    log.push('scan');
    fonts = /* see ticket 12 */ await /* disk */ scan(); // keep order
    /* nothing after this */
  } // end of set-up
  return /* shared */ fonts;
}

async function scan() { await new Promise((done) => setTimeout(done, 2)); return ['serif']; }
