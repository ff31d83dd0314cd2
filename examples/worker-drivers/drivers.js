// Six stock drivers under a private CA, each with a client certificate. `tls` is { ca, cert, key }.
import { once } from "node:events";
import net from "node:net";
import { PgSocket } from "@tinsel/crypto/node-tls";
import Redis from "ioredis";
import { createConnection } from "mysql2/promise";
import { createTransport } from "nodemailer";
import { Client } from "pg";
import createSql from "postgres";
import { createClient } from "redis";

const WHO_AM_I = "select version, client_dn from pg_stat_ssl where pid = pg_backend_pid()";

export async function pg(env, tls) {
  const client = new Client({
    host: env.HOST,
    port: Number(env.POSTGRES_PORT),
    user: env.USER,
    password: env.PASSWORD,
    database: env.DATABASE,
    ssl: tls,
    enableChannelBinding: true,
    stream: () => new PgSocket(), // Without it, the driver uses the Worker's own TLS.
  });
  await client.connect();
  try {
    return (await client.query(WHO_AM_I)).rows[0];
  } finally {
    await client.end();
  }
}

export async function postgres(env, tls) {
  const sql = createSql({
    host: env.HOST,
    port: Number(env.POSTGRES_PORT),
    user: env.USER,
    password: env.PASSWORD,
    database: env.DATABASE,
    ssl: tls,
    // Without it, the driver uses the Worker's own TLS.
    async socket(_options, host, port) {
      const socket = net.connect(port, host);
      await once(socket, "connect");
      return socket;
    },
  });
  try {
    return (await sql.unsafe(WHO_AM_I))[0];
  } finally {
    await sql.end();
  }
}

export async function mysql2(env, tls) {
  const connection = await createConnection({
    host: env.HOST,
    port: Number(env.MYSQL_PORT),
    user: env.USER,
    password: env.PASSWORD,
    ssl: { ...tls, verifyIdentity: true }, // Without it, the driver skips the host name check.
    disableEval: true,
  });
  try {
    const [[{ Value }]] = await connection.query("show status like 'Ssl_version'");
    return { version: Value };
  } finally {
    await connection.end();
  }
}

export async function ioredis(env, tls) {
  const client = new Redis({
    host: env.HOST,
    port: Number(env.REDIS_PORT),
    tls,
    retryStrategy: null,
  });
  try {
    await once(client, "ready");
    return { answer: await client.ping() };
  } finally {
    client.disconnect();
  }
}

export async function redis(env, tls) {
  const client = createClient({
    socket: {
      host: env.HOST,
      port: Number(env.REDIS_PORT),
      tls: true,
      ...tls,
      reconnectStrategy: false,
    },
    maintNotifications: "disabled", // Without it, the driver queries an external DNS resolver.
  });
  await client.on("error", () => {}).connect();
  try {
    return { answer: await client.ping() };
  } finally {
    await client.close();
  }
}

export async function nodemailer(env, tls) {
  const transport = createTransport({
    host: env.HOST,
    port: Number(env.SMTP_PORT),
    requireTLS: true, // Without it, the driver falls back to plain text if TLS is not offered.
    tls,
  });
  const mail = { from: "app@example.test", to: "postmaster@example.test", text: "Hello" };
  return { answer: (await transport.sendMail(mail)).response };
}
