import { proxyStories } from './proxy-stories.ts';

proxyStories('traefik', {
  statusWhenDown: 500,
  behindBalancer: (site) =>
    site
      .replace('trustForwardHeader: false', 'trustForwardHeader: true')
      .replace('[wardline]', '[own-word, wardline]')
      .replace(
        'middlewares:\n',
        `middlewares:\n    own-word: { headers: { customRequestHeaders: { X-Forwarded-Uri: '', X-Forwarded-Method: '' } } }\n`,
      ),
});
