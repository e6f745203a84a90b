import logging from './lib/log-level.cjs';

export function main(args) {
  if (args.includes('-v')) logging.setLevel('debug');
  if (args.includes('--shout')) logging.setLevel('shout');
  return `${logging.level.toUpperCase()} ${logging.allows('debug')}`;
}
