import * as paging from './paging.js';

export const pageQuery = () => `?page=${paging.pager.current}`;
