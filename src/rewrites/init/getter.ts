import type { Finding } from '../../findings/finding.js';
import { refuse, type Rewriter } from '../rewrite.js';

export const rewriteGetter: Rewriter<Finding> = () => refuse('not built');
