import * as z from 'zod';

// Imported before any schema is made. Zod would probe for eval, which the page's policy forbids.
z.config({ jitless: true });
