import { commands, idOf, type Client } from '../../client/index.ts';
import { displayName } from '../../protocol/shapes/session.ts';

export interface UserChoice {
  /** The user's id. */
  value: string;
  label: string;
  loginName: string;
}

export async function findUsers(
  client: Client,
  text: string,
  signal: AbortSignal,
): Promise<UserChoice[]> {
  const users = await client.call(commands.session.findUsers, { body: { data: { text } }, signal });
  return users.map((user) => ({
    value: String(idOf(user)),
    label: displayName(user),
    loginName: user.loginName,
  }));
}

/** A user or a group, under the name by which a workflow's step takes it. */
export interface Party {
  kind: 'user' | 'group';
  name: string;
  label: string;
}

export async function findParties(
  client: Client,
  text: string,
  signal: AbortSignal,
): Promise<Party[]> {
  const [users, groups] = await Promise.all([
    findUsers(client, text, signal),
    client.call(commands.session.findGroups, { body: { data: { text } }, signal }),
  ]);
  return [
    ...users.map(({ loginName, label }): Party => ({ kind: 'user', name: loginName, label })),
    ...groups.map(({ uniqueName, label }): Party => ({ kind: 'group', name: uniqueName, label })),
  ];
}
