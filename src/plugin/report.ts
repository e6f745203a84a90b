import type { RuleContext, RuleListener } from '@typescript-eslint/utils/ts-eslint';
import { finders, type FindingOf, type RuleName } from '../findings/index.js';
import { mayHoldShape } from '../findings/signs.js';
import { buildModel, type Source } from '../model/model.js';
import { readSettings } from '../model/settings.js';
import { Project } from '../project/project.js';
import { Draft } from '../rewrites/draft.js';
import { applyEdits, type Edit } from '../rewrites/edits.js';
import { rewritersFor } from '../rewrites/index.js';
import { attempt, Refusal } from '../rewrites/rewrite.js';
import { liveCodebaseAround } from '../standalone/live-codebase.js';
import type { Options } from './create-rule.js';

type Context = Readonly<RuleContext<string, Options>>;

/** All rules see one file before any sees the next. In a WeakMap, each tree would outlive the young generation. */
let latest: Project | undefined;

function projectOf({ sourceCode, filename, settings }: Context): Project {
  // By the tree and not by the SourceCode, which some hosts reuse from file to file.
  if (latest?.own.program === sourceCode.ast && latest.own.path === filename) return latest;
  const model = buildModel({
    path: filename,
    text: sourceCode.text,
    program: sourceCode.ast,
    comments: sourceCode.getAllComments(),
    scopes: sourceCode.scopeManager as Source['scopes'],
    visitorKeys: sourceCode.visitorKeys,
    settings: readSettings(settings.singletons),
  });
  return (latest = new Project(model, () => liveCodebaseAround(filename, model.settings)));
}

/** The first rewrite on offer for a finding that needs no other file changed, as one edit. */
function suggestionFor<Rule extends RuleName>(
  project: Project,
  rule: Rule,
  finding: FindingOf<Rule>,
): { summary: string; edit: Edit } | undefined {
  const model = project.own;
  for (const rewriter of rewritersFor(rule)) {
    const draft = new Draft(project, model.settings.runtime);
    const rewrite = draft.add(finding, rewriter);
    if (rewrite === 'collides' || rewrite instanceof Refusal || rewrite.elsewhere?.length) continue;
    const edits = draft.edits().get(model) ?? [];
    const offsets = edits.flatMap(({ range }) => range);
    const range = [Math.min(...offsets), Math.max(...offsets)] as const;
    const text = attempt(() => applyEdits(model.text, edits, { range }));
    if (typeof text === 'string') return { summary: rewrite.summary, edit: { range, text } };
  }
  return undefined;
}

/** The listeners of a rule: report what its finder finds, with the rewrite as the suggestion `rewrite`. */
export function reportFindings(context: Context, rule: RuleName): RuleListener {
  return {
    'Program:exit'() {
      const [project, switches] = [projectOf(context), context.options[0] ?? {}];
      if (!mayHoldShape(project.own, rule, switches)) return;
      for (const finding of finders[rule](project.own, switches, project)) {
        const suggestion = suggestionFor(project, rule, finding);
        const suggest = (suggestion ? [suggestion] : []).map(({ summary, edit }) => ({
          messageId: 'rewrite',
          data: { summary },
          fix: () => edit,
        }));
        context.report({ node: finding.node, messageId: finding.messageId, data: finding.data, suggest });
      }
    },
  };
}
