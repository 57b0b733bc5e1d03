import { Anchor } from '@mantine/core';
import { Link } from '@tanstack/react-router';

export const PARENT_LINK = (
  <Anchor component={Link} to="/price-lists" inherit c="dimmed">
    Price lists
  </Anchor>
);
