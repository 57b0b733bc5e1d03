import { ParentLink } from '../../ui/layout/ParentLink.tsx';

export const PARENT_LINK = <ParentLink to="/price-lists">Price lists</ParentLink>;
