import { Anchor } from '@mantine/core';
import { Link } from '@tanstack/react-router';

export const PARENT_LINK = (
  <Anchor component={Link} to="/change-requests" c="dimmed" inherit>
    Change requests
  </Anchor>
);
