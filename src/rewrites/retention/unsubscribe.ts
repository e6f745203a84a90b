import type { Finding } from '../../findings/finding.js';
import { refuse, type Rewriter } from '../rewrite.js';

export const returnUnsubscribe: Rewriter<Finding> = () => refuse('not built');
