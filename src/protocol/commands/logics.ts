import * as z from 'zod';
import type { Permission } from '../permissions.ts';
import { manyOf, nothing, oneOf } from '../shapes/envelope.ts';
import { inputSchema } from '../shapes/inputs.ts';
import { elementSchema, logicSchema, type Logic } from '../shapes/logic.ts';
import { addRequest, inputsRequest, updateRequest } from '../shapes/requests.ts';
import { elementTraceSchema, resultSchema } from '../shapes/results.ts';
import { json, listOf, text } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, noParams, read, type Command } from './command.ts';

type LogicCommand<Request extends z.ZodType, Params extends { logicId?: number }> = Command<
  Params,
  z.input<Request>,
  z.output<Request>,
  Logic
>;

/** What pricing logics and workflow logics have in common. */
export interface LogicStoreCommands {
  add: LogicCommand<typeof addRequest, Record<string, never>>;
  fetch: LogicCommand<typeof noBody, { logicId: number }>;
  update: LogicCommand<typeof updateRequest, { logicId: number }>;
  delete: LogicCommand<typeof noBody, { logicId: number }>;
}

function storeCommands(
  manager: string,
  typeCode: string,
  access: { view: Permission; edit: Permission },
): LogicStoreCommands {
  const params = z.object({ logicId: idSegment });
  const response = oneOf(logicSchema);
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
  };
}

export const logicCommands = {
  ...storeCommands('formulamanager', 'F', { view: 'logics.view', edit: 'logics.edit' }),
  check: read({
    name: 'formulamanager.check',
    summary: "Checks an element's syntax",
    params: noParams,
    request: z.object({ data: z.object({ formulaExpression: z.string() }) }),
    response: nothing,
    access: 'logics.view',
  }),
  inputs: read({
    name: 'formulamanager.params',
    summary: 'The inputs that a logic asks for',
    params: z.object({ logicName: z.string().optional() }),
    request: inputsRequest,
    response: manyOf(inputSchema),
    access: 'logics.inputs',
  }),
  // Logics that are run directly may write, so these three are not safe to repeat.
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
    request: z.object({
      data: z
        .object({ testFormula: z.object({ uniqueName: text, elements: listOf(elementSchema) }) })
        .catchall(json.optional()),
    }),
    response: manyOf(elementTraceSchema),
    access: 'logics.edit',
  }),
};

export const workflowLogicCommands = storeCommands('workflowbuildermanager', 'WF', {
  view: 'workflowLogics.edit',
  edit: 'workflowLogics.edit',
});
