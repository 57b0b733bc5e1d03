import { Box, Group, Text, Title } from '@mantine/core';
import { createContext, use, useId, useState, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import classes from './layout.module.css';

interface CardProps {
  title: string;
  description?: string | null;
  aside?: ReactNode;
  children: ReactNode;
}

const ToolsContext = createContext<HTMLElement | null>(null);

/** Moves a control of a card's content into the card's heading. Outside a card it stays in place. */
export function CardTool({ children }: { children: ReactNode }): ReactNode {
  const tools = use(ToolsContext);
  return tools ? createPortal(children, tools) : children;
}

export function Card({ title, description, aside, children }: CardProps): ReactElement {
  const titleId = useId();
  const [tools, setTools] = useState<HTMLElement | null>(null);
  return (
    <section className={classes.card} aria-labelledby={titleId}>
      <Group wrap="nowrap" px="md" py="sm">
        <Box mr="auto">
          <Title order={2} id={titleId}>
            {title}
          </Title>
          {description && (
            <Text size="xs" c="dimmed">
              {description}
            </Text>
          )}
        </Box>
        {aside}
        <div ref={setTools} className={classes.cardTools} data-card-tools />
      </Group>
      <ToolsContext value={tools}>{children}</ToolsContext>
    </section>
  );
}
