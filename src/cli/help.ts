export const HELP = `Finds and repairs faults in singletons: initialisation races, retained UI and
listeners, and mutable global state. No config file is needed.

Usage
  singletons check [paths] [flags]   Report findings
  singletons fix   [paths] [flags]   Rewrite them, where that is safe

  Paths are files, folders or globs. The default is the current folder.

Flags of both
  --preset <name>      recommended (default) or strict
  --settings <file>    JSON with what settings.singletons holds in ESLint
  --eslint-config      Run the project's ESLint config, and let it decide files,
                       rules, options, severities and settings
  --ignore <glob>      Leave these files alone; may be repeated
  --off <rule>         Turn a rule off; may be repeated
  -h, --help           Show this
  -v, --version        Show the version

Flags of check
  --staged             Judge what is staged in git, not the work tree
  --since <git ref>    Report only the findings that the ref did not have
  --format <name>      stylish (default), json or sarif

Flags of fix
  --only <a,b>         Run these codemods, on their strict findings too:
                       to-lazy, to-holder, to-teardown, to-weak-ref,
                       to-state-holder, seal-singleton
  --dry-run            Print a unified diff and write nothing
  --runtime inline     Copy helpers into each file, not into a helper module
  --runtime <module>   Import helpers from that module
  --allow-dirty        Also rewrite files that git could not restore

Examples
  singletons check
  singletons check src "packages/*/lib/**" --preset strict
  singletons check --staged
  singletons check --since origin/main
  singletons check --format sarif > singletons.sarif
  singletons fix --dry-run
  singletons fix src/db.ts --only to-lazy

Exit codes
  0  Done, and check found nothing
  1  check found something
  2  Bad usage, or a file could not be processed (the others still are)
`;
