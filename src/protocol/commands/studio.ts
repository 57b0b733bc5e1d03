import * as z from 'zod';
import { manyOf } from '../shapes/envelope.ts';
import { integer, listOf, orNull } from '../shapes/tolerant.ts';
import { noBody, noParams, read } from './command.ts';

const elementCode = z.object({ elementName: z.string(), formulaExpression: z.string() });
export type ElementCode = z.output<typeof elementCode>;

const elementFindings = z.object({
  elementName: z.string(),
  syntaxError: orNull(z.object({ line: integer, column: integer, message: z.string() })),
  /** Such as `api.getDatamartContext` or `quoteProcessor`. */
  missingMembers: listOf(z.string()),
  /** Methods that nothing in Pricedesk has. Another element or a library may define them. */
  unknownMethods: listOf(z.string()),
  definedMethods: listOf(z.string()),
});
export type ElementFindings = z.output<typeof elementFindings>;

export const studioCommands = {
  inspectCode: read({
    name: 'pricedesk.inspectcode',
    summary: "For each of a logic's elements, its syntax error or what it uses that is missing",
    params: noParams,
    request: z.object({ data: z.object({ elements: z.array(elementCode) }) }),
    response: manyOf(elementFindings),
    access: 'logics.view',
  }),
  listSettings: read({
    name: 'pricedesk.listsettings',
    summary: 'The names of the advanced configuration options',
    params: noParams,
    request: noBody,
    response: manyOf(z.string()),
    access: 'signedIn',
  }),
};
