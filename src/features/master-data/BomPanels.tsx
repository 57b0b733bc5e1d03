import { Anchor, Table, Text, UnstyledButton } from '@mantine/core';
import { useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import {
  commands,
  type BillNode,
  type BillTotal,
  type Command,
  type Decimal,
} from '../../client/index.ts';
import type { Edits } from '../../ui/edits/edits.ts';
import { formatValue } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import classes from './master-data.module.css';

type BillParams = { sku: string; bomId?: number };
type BillCommand<Line> = Command<BillParams, object, unknown, Line[]>;
type Part = Pick<BillTotal, 'productLabel' | 'category' | 'unit'>;

const INDENT = 18;

function useBill<Line>(command: BillCommand<Line>, params: BillParams): UseQueryResult<Line[]> {
  const client = useClient();
  return useQuery({
    queryKey: ['bill', params, command.name],
    queryFn: ({ signal }) => client.call(command, { params, signal }),
  });
}

function PartName({
  name,
  isProduct,
  part,
}: {
  name: string;
  isProduct: boolean;
  part: Part;
}): ReactElement {
  const search = { key: name, table: 'PBOME' };
  return (
    <span>
      {isProduct ? (
        <Anchor
          inherit
          fw={500}
          renderRoot={(props) => <Link to="/products/details" search={search} {...props} />}
        >
          {name}
        </Anchor>
      ) : (
        name
      )}{' '}
      <Text span inherit c="dimmed">
        {[part.productLabel, part.category].filter(Boolean).join(' · ')}
      </Text>
    </span>
  );
}

function Quantity({ amount, unit }: { amount: Decimal | null; unit: string | null }): ReactElement {
  return (
    <Table.Td data-numeric style={{ whiteSpace: 'nowrap' }}>
      {formatValue(amount)} {unit}
    </Table.Td>
  );
}

interface BillCardProps<Line> {
  title: string;
  description: string;
  query: UseQueryResult<Line[]>;
  headings: [string, ...string[]];
  children: (lines: Line[]) => ReactNode;
}

function BillCard<Line>({
  title,
  description,
  query,
  headings: [first, ...amounts],
  children,
}: BillCardProps<Line>): ReactElement {
  return (
    <Card title={title} description={query.data?.length === 0 ? 'None.' : description}>
      <Loaded query={query}>
        {(lines) =>
          lines.length > 0 && (
            <Table highlightOnHover>
              <Table.Thead>
                <Table.Tr>
                  <Table.Th>{first}</Table.Th>
                  {amounts.map((heading) => (
                    <Table.Th key={heading} data-numeric>
                      {heading}
                    </Table.Th>
                  ))}
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>{children(lines)}</Table.Tbody>
            </Table>
          )
        }
      </Loaded>
    </Card>
  );
}

function Branch({
  node,
  nodes,
  depth,
}: {
  node: BillNode;
  nodes: readonly BillNode[];
  depth: number;
}): ReactElement {
  const [isOpen, setIsOpen] = useState(depth < 2);
  const children = nodes.filter(({ parentId }) => parentId === node.id);
  return (
    <>
      <Table.Tr>
        <Table.Td>
          <div className={classes.branch} style={{ marginLeft: depth * INDENT }}>
            {children.length > 0 && (
              <UnstyledButton
                aria-label={`Parts of ${node.label}`}
                aria-expanded={isOpen}
                onClick={() => setIsOpen(!isOpen)}
              >
                {isOpen ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
              </UnstyledButton>
            )}
            <PartName name={node.label} isProduct={node.type === 'SUBCOMPONENT'} part={node} />
          </div>
        </Table.Td>
        <Quantity amount={node.quantity} unit={node.unit} />
        <Quantity amount={node.totalQuantity} unit={node.unit} />
      </Table.Tr>
      {isOpen &&
        children.map((child) => (
          <Branch key={child.id} node={child} nodes={nodes} depth={depth + 1} />
        ))}
    </>
  );
}

/** A product's bill of materials through all its levels. It follows the edits of its lines. */
export function BomPanels({ sku, bomId, edits }: BillParams & { edits: Edits }): ReactElement {
  const queryClient = useQueryClient();
  const tree = useBill(commands.products.billTree, { sku, bomId });
  const totals = useBill(commands.products.rollUpBill, { sku, bomId });
  const references = useBill(commands.products.billReferences, { sku });
  useEffect(
    () =>
      edits.savedRows.subscribe(() => void queryClient.invalidateQueries({ queryKey: ['bill'] })),
    [edits, queryClient],
  );

  return (
    <div className={classes.bill}>
      <div>
        <BillCard
          title="Structure"
          description="With the bills of its components"
          query={tree}
          headings={['Part', 'Each', 'In all']}
        >
          {(nodes) =>
            nodes
              .filter(({ parentId }) => parentId === 0)
              .map((node) => <Branch key={node.id} node={node} nodes={nodes} depth={0} />)
          }
        </BillCard>
      </div>
      <div>
        <BillCard
          title="Roll-up"
          description="What one unit takes"
          query={totals}
          headings={['Material or bought part', 'Quantity']}
        >
          {(lines) =>
            lines.map((line, index) => (
              <Table.Tr key={index}>
                <Table.Td>
                  <PartName
                    name={line.rawMaterial}
                    isProduct={line.type === 'SUBCOMPONENT'}
                    part={line}
                  />
                </Table.Td>
                <Quantity amount={line.quantity} unit={line.unit} />
              </Table.Tr>
            ))
          }
        </BillCard>
        <BillCard
          title="Used in"
          description="Products that have it as a component"
          query={references}
          headings={['Product', 'Quantity']}
        >
          {(lines) =>
            lines.map((line) => (
              <Table.Tr key={line.typedId}>
                <Table.Td>
                  <PartName name={line.sku ?? ''} isProduct part={line} />
                </Table.Td>
                <Quantity amount={line.quantity} unit={line.unit} />
              </Table.Tr>
            ))
          }
        </BillCard>
      </div>
    </div>
  );
}
