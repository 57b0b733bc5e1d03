import { expect, it } from 'vitest';
import { testEngine } from '../testing/test-engine.ts';

const { runAll, failureOf } = testEngine();

it('gives each item the steps that its logic added, in order', async () => {
  const outcomes = await runAll(
    {
      Manager:
        'workflow.addApprovalStep("Manager").withApprover("manager").withReason("a").setReason("b")',
      Director: `if (quote.total > 25000) {
        workflow.addApprovalStep("Director")
          .withUserGroupApprovers(["Directors", "Board"]).withApprovers("admin", "admin")
          .withReasons("Total is \${quote.total}", "c").withMinApprovalsNeeded(2)
      }`,
    },
    {
      mode: 'workflow',
      items: [30_000, 6000].map((total) => ({ bindings: { quote: { total } } })),
    },
  );
  const manager = {
    name: 'Manager',
    loginNames: ['manager'],
    groupNames: [],
    reasons: ['b'],
    minApprovals: 1,
  };
  const director = {
    name: 'Director',
    loginNames: ['admin'],
    groupNames: ['Directors', 'Board'],
    reasons: ['Total is 30000', 'c'],
    minApprovals: 2,
  };
  expect(outcomes.map(({ workflow }) => workflow?.steps)).toMatchObject([
    [manager, director],
    [manager],
  ]);
  expect(outcomes.map(({ failure }) => failure)).toEqual([null, null]);
});

it('refuses a step that needs no approval', async () => {
  const code = 'workflow.addApprovalStep("A").withMinApprovalsNeeded(0)';
  expect(await failureOf(code, { mode: 'workflow' })).toContain('at least one approval');
});

it('counts the reasons toward the size of the results', async () => {
  const code = 'workflow.addApprovalStep("A").withReasons(["x" * 4000] * 20000)';
  expect(await failureOf(code, { mode: 'workflow' })).toContain('results are too large');
});

it('has no workflow in a calculation', async () => {
  expect(await failureOf('workflow.addApprovalStep("A")')).toContain('workflow is not a variable');
});
