- id: singletons
  name: singletons
  description: Reports initialisation races, retained UI and listeners, and mutable global state.
  language: node
  entry: singletons check
  files: \.([cm]?[jt]s|[jt]sx|vue|svelte)$
  exclude: (^|/)(node_modules|dist)/|^(build|out|coverage|vendor)/|[.-]min\.[cm]?js$
  # The command spreads a long list over all cores by itself.
  require_serial: true
