import { ParentLink } from '../../ui/layout/ParentLink.tsx';

export const PARENT = <ParentLink to="/data-manager">Data manager</ParentLink>;
