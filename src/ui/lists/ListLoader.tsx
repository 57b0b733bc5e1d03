import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import type * as z from 'zod';
import { headerQuery } from '../jobs/queries.ts';
import { Page } from '../layout/Page.tsx';
import { Loaded, Message } from '../layout/states.tsx';
import { useClient } from '../session.ts';
import type { ListHeader, OpenList } from './open-list.ts';
import { resultColumnsQuery, type ListRef } from './queries.ts';

interface ListLoaderProps<Header extends ListHeader> extends ListRef {
  /** Such as `priceListSchema`. */
  schema: z.ZodType<Header>;
  /** Of the page that stands in while the list is loading or missing. */
  title: string;
  parent: ReactNode;
  children: (list: OpenList<Header>) => ReactNode;
}

/** Loads a list's header and columns, and follows them through calculations. */
export function ListLoader<Header extends ListHeader>(
  props: ListLoaderProps<Header>,
): ReactElement {
  const { type, id, schema, title, parent, children } = props;
  const client = useClient();
  const header = useQuery(headerQuery(client, type.code, schema, id));
  const results = useQuery(resultColumnsQuery(client, { type, id }));
  if (header.data && results.data) {
    const list = { type, id, header: header.data, results: results.data };
    return <Fragment key={id}>{children(list)}</Fragment>;
  }

  return (
    <Page title={title} parent={parent}>
      <Loaded query={header}>
        {(found) =>
          found ? (
            <Loaded query={results}>{() => null}</Loaded>
          ) : (
            <Message icon={SearchX} title={`This ${type.noun} does not exist, or was deleted`} />
          )
        }
      </Loaded>
    </Page>
  );
}
