import * as z from 'zod';
import type { Permission } from '../permissions.ts';
import { emptyRequest } from '../shapes/requests.ts';

/**
 * `type.view` and `type.edit` ask for the permission of the object type named in the path, and
 * `owner.view` and `owner.edit` for that of the typed id named there.
 */
export type Access = 'signedIn' | `${'type' | 'owner'}.${'view' | 'edit'}` | Permission;

type Segment = string | number;

/** The last parameter may be a list, which takes all the remaining segments. */
export type PathParams = Readonly<Record<string, Segment | readonly Segment[] | undefined>>;

/**
 * One command of the API. The client takes its types from here, and the server its routing,
 * validation and access check.
 */
export interface Command<
  Params extends PathParams = PathParams,
  BodyInput = unknown,
  Body = unknown,
  Answer = unknown,
> {
  /** The fixed start of the path, such as `pricegridmanager.fetch` or `add/PG`. */
  name: string;
  summary: string;
  /** The path segments that follow the name, in order. */
  segments: readonly string[];
  /** Whether the last of them is a list. */
  endsInList: boolean;
  params: z.ZodType<Params>;
  request: z.ZodType<Body, BodyInput>;
  /** Reads the envelope's `response`. */
  response: z.ZodType<Answer>;
  access: Access;
  /** Whether it may be sent again when it is unknown if the first attempt arrived. */
  safeToRepeat: boolean;
  /** Whether the client gathers calls that are close together into one batch. */
  batched: boolean;
  /** Set where the request or the answer is a file and not JSON. */
  transfer?: 'upload' | 'download';
}

interface Declaration<Params, BodyInput, Body, Answer> {
  name: string;
  summary: string;
  params: z.ZodType<Params> & { shape: object };
  request: z.ZodType<Body, BodyInput>;
  response: z.ZodType<Answer>;
  access: Access;
}

type Declare = <Params extends PathParams, BodyInput, Body, Answer>(
  declaration: Declaration<Params, BodyInput, Body, Answer>,
) => Command<Params, BodyInput, Body, Answer>;

function withTraits(traits: Pick<Command, 'safeToRepeat' | 'batched' | 'transfer'>): Declare {
  return (declaration) => ({
    ...declaration,
    ...traits,
    segments: Object.keys(declaration.params.shape),
    endsInList: Object.values(declaration.params.shape).at(-1) instanceof z.ZodArray,
  });
}

/** Changes nothing, so it is safe to repeat. */
export const read = withTraits({ safeToRepeat: true, batched: false });
/** Changes one row, so calls can share a batch. */
export const rowWrite = withTraits({ safeToRepeat: false, batched: true });
/** Any other change. */
export const action = withTraits({ safeToRepeat: false, batched: false });
/** Takes a file, as multipart/form-data. */
export const upload = withTraits({ safeToRepeat: false, batched: false, transfer: 'upload' });
/** Answers with a file. */
export const download = withTraits({ safeToRepeat: true, batched: false, transfer: 'download' });

export const noParams = z.object({});
export const noBody = emptyRequest;

/** An object's number in a path. Some clients send the whole typed id. */
export const idSegment = z
  .string()
  .regex(/^\d{1,15}(\.[A-Z0-9]+)?$/, 'Expected an id like 12')
  .transform((text) => Number.parseInt(text, 10));
