import type { Finding } from '../../findings/finding.js';
import { refuse, type Rewriter } from '../rewrite.js';

export const sealSingleton: Rewriter<Finding> = () => refuse('not built');
