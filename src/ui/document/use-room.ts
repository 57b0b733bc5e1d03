import { useMediaQuery } from '@mantine/hooks';

/** A `wide` window holds the usual columns and the side panel together. */
export type Room = 'phone' | 'tight' | 'wide';

const AT_ONCE = { getInitialValueInEffect: false };

export function useRoom(): Room {
  const isPhone = useMediaQuery('(max-width: 48em)', false, AT_ONCE);
  const isWide = useMediaQuery('(min-width: 88em)', true, AT_ONCE);
  if (isPhone) return 'phone';
  return isWide ? 'wide' : 'tight';
}
