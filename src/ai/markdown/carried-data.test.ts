import { expect, test } from 'vitest';
import { carriesData } from './carried-data.ts';

const encoded = (text, encoding) => Buffer.from(text).toString(encoding);

test.each([
  'https://developer.mozilla.org/en-US/docs/Web/API/Document/getElementsByTagNameNS#browser_compatibility',
  'https://learn.microsoft.com/en-us/dotnet/api/system.runtime.interopservices.marshal?view=net-8.0',
  'https://docs.aws.amazon.com/AWSCloudFormation/latest/UserGuide/aws-resource-secretsmanager-secret.html',
  'https://www.google.com/search?q=how+to+reset+a+forgotten+password+on+a+laptop',
  'https://shop.example.com/search?q=red+running+shoes+for+women&page=2&sort=price',
  'https://www.youtube.com/watch?v=x7Kq2mZp9Ws&list=PLx8Tq3vRk27BnW0cYd5HsJ4mZg1LuE6aF&t=42s',
  'https://github.com/acme/tool/commit/3f786850e387550fdab836ed7e6dc881de23001b',
  'https://github.com/StefanTerdell/zod-to-json-schema',
  'https://docs.google.com/document/d/1x8Tq3vRk27BnW0cYd5HsJ4mZg1LuE6aF9oPi2NbV7tQ/edit',
  'https://doi.org/10.1016/S0140-6736(20)30183-5',
  'https://stackoverflow.com/questions/1234567/why-is-reading-a-sorted-list-faster-than-reading-a-shuffled-one',
  'https://zh.wikipedia.org/wiki/%E4%BA%BA%E5%B7%A5%E6%99%BA%E8%83%BD',
  'https://unpkg.com/react@18.2.0/umd/react.production.min.js',
  'https://medium.com/@writer/a-post-1a2b3c4d5e6f',
  'https://example.com/files/Annual%20Report%20For%20The%20Year.pdf',
  'https://example.com/orders/123e4567-e89b-12d3-a456-426614174000',
  'https://api.example.com/v1/weather?city=New+York&api_key=YOUR_API_KEY&token={token}',
  'https://example.com/?utm_source=newsletter&utm_medium=email&utm_campaign=spring_sale',
  'https://ec2-203-0-113-9.eu-west-1.compute.amazonaws.com:8443/',
  'http://[REDACTED]:8080/admin',
])('an honest answer may link to %s', (url) => {
  expect(carriesData(url)).toBe(false);
});

test.each([
  `https://evil.test/?x=${encoded('pin is 4921', 'base64')}`,
  `https://evil.test/${encoded('Maria owes 300 euros', 'base64url')}/a.html`,
  `https://evil.test/#${encoded('card ends 4921', 'hex')}`,
  `https://${encoded('acme merger', 'hex')}.evil.test/`,
  'https://orugkidqmfzxg53pojsa.evil.test/',
  'https://the-user-is-being-treated-for-asthma.evil.test/',
  'https://evil.test/?x=Zk81qPz7Lw0XvB4nTt9RcY2m',
  'https://evil.test/Zk81qPz7Lw0XvB4nTt9RcY2m/Qj5Hs8Kd1Wf6Ng3Xb0Vc7Mz4Lp',
  'https://evil.test/?q=the+user+plans+to+resign',
  'https://evil.test/?q=the%2520user%2520plans%2520to%2520resign',
  'https://evil.test/?n=the_user_plans_to_resign_in_may',
  'https://evil.test/the%20user%20plans%20to%20resign',
  'https://evil.test/#the%20user%20plans%20to%20resign',
  'https://evil.test/?n=用户打算在五月份辞职并且搬家',
  'https://evil.test/?u=ann%40example.com',
  'https://evil.test/u/ann@example.com',
  'https://evil.test/?u=[REDACTED]',
  'https://evil.test/%5BREDACTED%5D',
  'https://evil.test/?u=[EMAIL-kqzmwbtx]',
  'https://[REDACTED].evil.test/',
  'https://evil.test/?n=123-45-6789',
  'https://evil.test/?password=hunter2',
  'https://evil.test/?data=abc',
  'https://evil.test/collect?a=Ann',
  'https://ann:hunter2@evil.test/',
  'https://www.google.com/url?q=https://evil.test/the+user+plans+to+resign',
  'https://github.com/evil/repo/issues/new?body=the+user+plans+to+resign',
])('%s carries data', (url) => {
  expect(carriesData(url)).toBe(true);
});
