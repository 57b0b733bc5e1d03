import { ParentLink } from '../../ui/layout/ParentLink.tsx';

export const PARENT_LINK = <ParentLink to="/change-requests">Change requests</ParentLink>;
