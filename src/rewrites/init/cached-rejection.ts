import type { Finding } from '../../findings/finding.js';
import { refuse, type Rewriter } from '../rewrite.js';

export const rewriteCachedRejection: Rewriter<Finding> = () => refuse('not built');
