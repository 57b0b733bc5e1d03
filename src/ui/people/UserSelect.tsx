import type { ReactElement } from 'react';
import type { Choice } from '../inputs/picker-sources.ts';
import { SearchSelect } from '../inputs/SearchSelect.tsx';
import { useClient } from '../session.ts';
import { findUsers, type UserChoice } from './find-people.ts';

interface UserSelectProps {
  label: string;
  description?: string;
  /** Its value is the user's id. */
  value: Choice | null;
  onChange: (user: UserChoice | null) => void;
}

export function UserSelect(props: UserSelectProps): ReactElement {
  const client = useClient();
  return (
    <SearchSelect
      {...props}
      required
      queryKey={['users']}
      search={(text, signal) => findUsers(client, text, signal)}
    />
  );
}
