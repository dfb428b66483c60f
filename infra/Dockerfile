# One image for every role. From the repository's root:
#   docker build -f infra/Dockerfile -t resolvent .
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
# Installing also builds dist/.
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN ln -s /app/dist/cli/main.js /usr/local/bin/resolvent && install -d -o 1000 -g 1000 /data
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8787 WORKER_PORT=8787 DATA_DIR=/data
USER 1000:1000
EXPOSE 8787
HEALTHCHECK --start-period=30s CMD ["node", "-e", "fetch('http://127.0.0.1:8787/health/ready').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["resolvent"]
CMD ["serve"]
