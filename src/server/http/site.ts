import { existsSync } from 'node:fs';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { secureHeaders } from 'hono/secure-headers';
import { APP_CONFIG_PATH, type AppConfig } from '../../protocol/app-config.ts';
import { API_ROOT } from '../../protocol/http.ts';

interface SiteSettings {
  api: Hono;
  appConfig: () => Promise<AppConfig>;
  /** The built app. Where it is missing, only the API is served. */
  appFolder: string;
}

const securityHeaders = secureHeaders({
  strictTransportSecurity: false,
  contentSecurityPolicy: {
    defaultSrc: ["'self'"],
    // The component library, the grid and the charts all write style elements.
    styleSrc: ["'self'", "'unsafe-inline'"],
    imgSrc: ["'self'", 'data:'],
    objectSrc: ["'none'"],
    baseUri: ["'self'"],
    formAction: ["'self'"],
    frameAncestors: ["'none'"],
  },
});

function appRoutes(root: string): Hono {
  return new Hono()
    .use(async (http, next) => {
      await next();
      // An asset's name changes with its content.
      const isAsset = http.res.ok && http.req.path.startsWith('/assets/');
      http.header('Cache-Control', isAsset ? 'public, max-age=31536000, immutable' : 'no-cache');
    })
    .get('/*', serveStatic({ root }))
    .get('/assets/*', (http) => http.notFound())
    .get('/*', serveStatic({ root, path: 'index.html' }));
}

/** Everything that one address serves: the API, the app and the app's settings. */
export function createSite({ api, appConfig, appFolder }: SiteSettings): Hono {
  const site = new Hono()
    .use(securityHeaders)
    .use(compress({ encoding: 'gzip' }))
    .route(API_ROOT, api)
    .get(`/${APP_CONFIG_PATH}`, async (http) =>
      http.json(await appConfig(), 200, { 'Cache-Control': 'no-store' }),
    );
  return existsSync(appFolder) ? site.route('/', appRoutes(appFolder)) : site;
}
