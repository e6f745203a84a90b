import type { Library } from './library.js';

/** Meteor's templates. Markup names them in its own way, so each callback counts as an event that comes again. */
export const blaze: Library = {
  docs: 'https://www.blazejs.org/api/templates',
  packages: 'meteor',
  isAmbient: true,
  runs: { event: '.Template.*.on{Created,Rendered}()', gesture: '.Template.*.events()' },
};
