/** The peer of the service benchmarks: an HTTP route that queues an empty BullMQ job, and answers when it has run. */
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Queue, QueueEvents, Worker } from 'bullmq';

const options = { connection: { url: process.env.REDIS_URL } };
const queue = new Queue('bare', options);
const events = new QueueEvents('bare', options).setMaxListeners(0);
const worker = new Worker('bare', async () => ({}), { ...options, concurrency: 32 });
queue.setMaxListeners(0);
await Promise.all([queue.waitUntilReady(), events.waitUntilReady(), worker.waitUntilReady()]);

const server = createServer((request, response) => {
  void text(request).then(async () => {
    const job = await queue.add('empty', {});
    await job.waitUntilFinished(events);
    response.setHeader('content-type', 'application/json').end('{"state":"done"}');
  });
}).listen(0, '127.0.0.1', () => {
  console.log(JSON.stringify({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, msg: 'listening' }));
});
