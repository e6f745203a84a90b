import { EventEmitter } from 'node:events';

export const jobs = [];
export const skippedRows = [];
let importing = false;

function spawnParser() {
  const parser = new EventEmitter();
  jobs.push(parser);
  return parser;
}

export function startImport() {
  if (importing) return;
  importing = true;
  const parser = spawnParser();
  parser.on('error', (error) => {
    if (error.row !== undefined) {
      skippedRows.push(error.row); // the parser goes on with the next row
      return;
    }
    parser.removeAllListeners('end');
  });
  parser.on('end', () => {
    importing = false;
  });
}

export const schedule = () => setInterval(startImport, 60_000);
