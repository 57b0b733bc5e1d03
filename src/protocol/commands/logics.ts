import * as z from 'zod';
import type { Permission } from '../permissions.ts';
import { manyOf, nothing, oneOf, oneOrNoneOf } from '../shapes/envelope.ts';
import { inputSchema } from '../shapes/inputs.ts';
import {
  bindingMemberSchema,
  elementSchema,
  libraryMethodSchema,
  logicUseSchema,
  wholeLogicSchema,
  type WholeLogic,
} from '../shapes/logic.ts';
import { addRequest, inputsRequest, updateRequest } from '../shapes/requests.ts';
import { elementTraceSchema, resultSchema } from '../shapes/results.ts';
import { json, listOf, orNull, text, typedId } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, noParams, read, type Command } from './command.ts';

const checkRequest = z.object({
  data: z.object({ formulaExpression: z.string(), knownElements: orNull(z.array(z.string())) }),
});

/** A draft, beside `targetDate` and the values of its inputs. */
const draftData = z
  .object({
    testFormula: z.object({
      uniqueName: text,
      formulaNature: text,
      elements: listOf(elementSchema),
    }),
  })
  .catchall(json.optional());
export type DraftData = z.output<typeof draftData>;

const logicName = z.object({ uniqueName: text });
const optionalName = z.object({ logicName: z.string().optional() });

type LogicCommand<
  Request extends z.ZodType,
  Params extends { logicId?: number },
  Answer = WholeLogic,
> = Command<Params, z.input<Request>, z.output<Request>, Answer>;

/** What pricing logics and workflow logics have in common. */
export interface LogicStoreCommands {
  add: LogicCommand<typeof addRequest, Record<string, never>>;
  fetch: LogicCommand<typeof noBody, { logicId: number }>;
  update: LogicCommand<typeof updateRequest, { logicId: number }>;
  delete: LogicCommand<typeof noBody, { logicId: number }>;
  copy: LogicCommand<typeof noBody, { logicId: number }>;
  check: LogicCommand<typeof checkRequest, Record<string, never>, null>;
}

function storeCommands(
  manager: string,
  typeCode: string,
  access: { view: Permission; edit: Permission },
): LogicStoreCommands {
  const params = z.object({ logicId: idSegment });
  const response = oneOf(wholeLogicSchema);
  return {
    add: action({
      name: `add/${typeCode}`,
      summary: 'Creates a logic with its elements',
      params: noParams,
      request: addRequest,
      response,
      access: access.edit,
    }),
    fetch: read({
      name: `${manager}.fetch`,
      summary: 'A logic with its elements',
      params,
      request: noBody,
      response,
      access: access.view,
    }),
    update: action({
      name: `${manager}.update`,
      summary: 'Changes a logic and replaces its elements',
      params,
      request: updateRequest,
      response,
      access: access.edit,
    }),
    delete: action({
      name: `${manager}.delete`,
      summary: 'Deletes a logic',
      params,
      request: noBody,
      response,
      access: access.edit,
    }),
    copy: action({
      name: `${manager}.copy`,
      summary: 'Copies a logic as a version that is valid from today',
      params,
      request: noBody,
      response,
      access: access.edit,
    }),
    check: read({
      name: `${manager}.check`,
      summary: "Checks an element's syntax, and its names if the logic's elements are given",
      params: noParams,
      request: checkRequest,
      response: nothing,
      access: access.view,
    }),
  };
}

export const logicCommands = {
  ...storeCommands('formulamanager', 'F', { view: 'logics.view', edit: 'logics.edit' }),
  getDefault: read({
    name: 'formulamanager.getdefault',
    summary: 'The name of the logic that is used where none is named',
    params: noParams,
    request: noBody,
    response: oneOrNoneOf(logicName),
    access: 'logics.view',
  }),
  setDefault: action({
    name: 'formulamanager.setdefault',
    summary: 'Sets the default logic, or with no name clears it',
    params: optionalName,
    request: noBody,
    response: oneOrNoneOf(logicName),
    access: 'logics.edit',
  }),
  names: read({
    name: 'formulamanager.getnames',
    summary: 'The name of each logic, once',
    params: noParams,
    request: noBody,
    response: manyOf(logicName),
    access: 'logics.view',
  }),
  elementNames: read({
    name: 'formulamanager.getelementnames',
    summary: "The names of a logic's visible elements",
    params: z.object({ logicName: z.string() }),
    request: inputsRequest,
    response: oneOf(z.record(z.string(), text)),
    access: 'logics.view',
  }),
  libraryMethods: read({
    name: 'formulamanager.librarymethods',
    summary: 'The methods of the libraries in force, by what they are called on',
    params: noParams,
    request: noBody,
    response: oneOrNoneOf(z.record(z.string(), listOf(libraryMethodSchema))),
    access: 'logics.view',
  }),
  bindingMembers: read({
    name: 'pricedesk.bindingmembers',
    summary: 'The members of `api`, `Filter` and the rest, with their signatures',
    params: noParams,
    request: noBody,
    response: manyOf(bindingMemberSchema),
    access: 'signedIn',
  }),
  uses: read({
    name: 'pricedesk.logicuses',
    summary: 'The lists, field sets, dashboards, products and logics that name a logic',
    params: z.object({ logicName: z.string() }),
    request: noBody,
    response: manyOf(logicUseSchema),
    access: 'logics.edit',
  }),
  inputs: read({
    name: 'formulamanager.params',
    summary: 'The inputs that a logic asks for',
    params: optionalName,
    request: inputsRequest,
    response: manyOf(inputSchema),
    access: 'logics.inputs',
  }),
  // Logics that are run directly may write, so these two are not safe to repeat.
  executeForProduct: action({
    name: 'formulamanager.execute',
    summary: 'Runs a logic for a product',
    params: z.object({ product: z.string().optional(), logicName: z.string().optional() }),
    request: inputsRequest,
    response: manyOf(resultSchema),
    access: 'logics.run',
  }),
  execute: action({
    name: 'formulamanager.executeformula',
    summary: 'Runs a logic without a product',
    params: z.object({ logicName: z.string() }),
    request: inputsRequest,
    response: manyOf(resultSchema),
    access: 'logics.run',
  }),
  test: action({
    name: 'formulamanager.testexec',
    summary: 'Runs an unsaved logic and traces every element',
    params: noParams,
    request: z.object({ data: draftData }),
    response: manyOf(elementTraceSchema),
    access: 'logics.edit',
  }),
  testInputs: read({
    name: 'formulamanager.testparams',
    summary: 'The inputs that an unsaved logic asks for',
    params: noParams,
    request: z.object({ data: draftData }),
    response: manyOf(inputSchema),
    access: 'logics.edit',
  }),
};

export const workflowLogicCommands = {
  ...storeCommands('workflowbuildermanager', 'WF', {
    view: 'workflowLogics.edit',
    edit: 'workflowLogics.edit',
  }),
  test: action({
    name: 'workflowbuildermanager.testexec',
    summary: 'Runs an unsaved workflow logic for an object, and shows the steps that it plans',
    params: noParams,
    request: z.object({ data: draftData.extend({ approvable: typedId }) }),
    response: manyOf(elementTraceSchema),
    access: 'workflowLogics.edit',
  }),
};
