const MAX = 100
let page = 1, size = 20, label = "Orders"

function fromQuery(query) {
  ;({ page = 1, size = size } = query)
  if (size > MAX) size = MAX
}

function lastOf(pages) {
  for (page of pages) continue
}

const next = () => ++page

export { page, size as pageSize, label, fromQuery, lastOf, next }
