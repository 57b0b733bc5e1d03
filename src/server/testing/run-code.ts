import { commands, stringifyJson, type Client, type JsonObject } from '../../client/index.ts';
import { addLogic } from './fixtures.ts';

let logicCount = 0;

/** Stores one element and executes it. Its value comes as JSON text. */
export async function runCode(
  author: Client,
  code: string,
  client = author,
  data: JsonObject = {},
) {
  const logicName = `Logic${(logicCount += 1)}`;
  await addLogic(author, logicName, { Value: code });
  const request = { params: { logicName }, body: { data } };
  const [{ result, warnings }] = await client.call(commands.logics.execute, request);
  return { value: stringifyJson(result), warnings };
}
