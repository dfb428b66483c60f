/** Plain HTTP calls to a service. Unlike the client, they retry nothing and hide no status. */
import { type IncomingHttpHeaders, request } from 'node:http';

export interface Answer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly text: string;
  /** Parsed, if it is JSON. */
  readonly body: any;
}

type Headers = Record<string, string>;

async function encode(body: unknown): Promise<{ headers: Headers; bytes?: Uint8Array | string }> {
  if (body === undefined) return { headers: {} };
  if (body instanceof FormData) {
    const form = new Response(body);
    return { headers: Object.fromEntries(form.headers), bytes: await form.bytes() };
  }
  const isRaw = typeof body === 'string' || body instanceof Uint8Array;
  return { headers: { 'content-type': 'application/json' }, bytes: isRaw ? body : JSON.stringify(body) };
}

export function formOf(fields: Record<string, string | Uint8Array<ArrayBuffer>>): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, new Blob([value]), name);
  return form;
}

export class Api {
  readonly url: string;
  readonly #headers: Headers;

  constructor(url: string, key?: string) {
    this.url = url;
    this.#headers = key === undefined ? {} : { authorization: `Bearer ${key}` };
  }

  async call(method: string, path: string, body?: unknown, own: Headers = {}): Promise<Answer> {
    const { headers: typed, bytes } = await encode(body);
    return new Promise((resolve, reject) => {
      const call = request(this.url, { method, path, headers: { ...this.#headers, ...typed, ...own } }, (response) => {
        const { statusCode: status = 0, headers } = response;
        let text = '';
        response
          .setEncoding('utf8')
          .on('data', (chunk: string) => (text += chunk))
          .on('error', reject);
        response.on('end', () =>
          resolve({
            status,
            headers,
            text,
            body: text && /json/.test(headers['content-type'] ?? '') ? JSON.parse(text) : undefined,
          }),
        );
      });
      call.on('error', reject).end(bytes);
    });
  }

  get(path: string, headers?: Headers): Promise<Answer> {
    return this.call('GET', path, undefined, headers);
  }

  post(path: string, body?: unknown, headers?: Headers): Promise<Answer> {
    return this.call('POST', path, body, headers);
  }

  /** The body of an answer that must be a success. */
  async ok(method: string, path: string, body?: unknown): Promise<any> {
    const answer = await this.call(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${answer.text}`);
    return answer.body;
  }

  async ended(job: { id: string; state?: string }): Promise<any> {
    while (['queued', 'running'].includes(job.state ?? 'queued'))
      job = await this.ok('GET', `/v1/jobs/${job.id}?wait=20`);
    return job;
  }

  /** Submits a job, and gives it once it has ended. */
  async run(path: string, body: unknown): Promise<any> {
    return this.ended(await this.ok('POST', `${path}?wait=20`, body));
  }

  async items({ id }: { id: string }, query = 'limit=1000'): Promise<any[]> {
    const items = [];
    for (let cursor = ''; cursor !== null; ) {
      const page = await this.ok('GET', `/v1/jobs/${id}/items?${query}&cursor=${cursor}`);
      items.push(...page.items);
      cursor = page.next;
    }
    return items;
  }
}
