export class Feed {
  loading = false
  cursor = null
  posts = []

  constructor(api) { this.api = api }

  async onScrollEnd() {
    if (this.loading) return
    this.loading = true
    try {
      const page = await this.api.posts({ after: this.cursor })
      this.posts.push(...page.items)
      this.cursor = page.next
    } finally {
      this.loading = false
    }
  }
}
