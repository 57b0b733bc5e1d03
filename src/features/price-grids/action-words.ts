import type { GridAction } from '../../protocol/shapes/grid-action.ts';

interface Words {
  title: string;
  verb: string;
  done: string;
  /** The state of the items that it takes when none is ticked. */
  takes: string;
  consequence: string;
}

export const ACTION_WORDS: Record<GridAction, Words> = {
  SUBMIT: {
    title: 'Submit for approval',
    verb: 'Submit',
    done: 'submitted',
    takes: 'open',
    consequence:
      'A price is locked until it is decided or withdrawn. One that needs no approval becomes active at once.',
  },
  REJECT: {
    title: 'Reject proposed prices',
    verb: 'Reject',
    done: 'rejected',
    takes: 'open',
    consequence:
      'The active prices stay as they are. An item opens again when its proposed price changes.',
  },
  APPROVE: {
    title: 'Approve prices',
    verb: 'Approve',
    done: 'approved',
    takes: 'waiting',
    consequence: 'A price becomes active at once, unless it has a further approver.',
  },
  DENY: {
    title: 'Deny prices',
    verb: 'Deny',
    done: 'denied',
    takes: 'waiting',
    consequence: 'The active prices stay as they are.',
  },
  WITHDRAW: {
    title: 'Withdraw prices',
    verb: 'Withdraw',
    done: 'withdrawn',
    takes: 'waiting',
    consequence: 'The prices are open again, and can be changed.',
  },
};
