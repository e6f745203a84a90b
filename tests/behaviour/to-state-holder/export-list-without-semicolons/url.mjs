import { label, page, pageSize } from "./paging.mjs"

export const url = (size = pageSize) => `/${label}?${new URLSearchParams({ page, size })}`
export const offset = () => (page - 1) * pageSize
export const byPage = (page) => ({ [page]: pageSize })
