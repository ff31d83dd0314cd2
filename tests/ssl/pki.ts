// Certificates for the tests, made once per process.
import { type PrivateKey, rsa } from "../../evp/mod.ts";
import {
  createIdentity,
  type CreateIdentityOptions,
  createOcspResponse,
  type Identity,
  ocspCertificateId,
} from "../../x509/mod.ts";

export const HOST = "server.test";

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => made ??= make();
}

export const pki = once(async () => {
  const ca = await createIdentity({ subject: "CN=Test CA", ca: true });
  const issue = (options: CreateIdentityOptions = {}) =>
    createIdentity({ subject: "CN=Test server", altNames: [HOST], issuer: ca, ...options });
  const staple = async (
    { certificates: [leaf] }: Identity,
    status: "good" | "revoked" = "good",
  ) => {
    const id = ocspCertificateId(leaf, ca.certificates[0]);
    const revocationDate = status === "revoked" ? new Date(Date.now() - 5000) : undefined;
    const answers = [{ id, status, revocationDate }];
    return (await createOcspResponse({ identity: ca, answers })).der;
  };
  return {
    ca,
    roots: ca.certificates,
    issue,
    staple,
    server: await issue(),
    client: await issue({ subject: "CN=Test client", altNames: ["client.test"] }),
    otherCa: await createIdentity({ subject: "CN=Other CA", ca: true }),
  };
});

export const rsaKey = once((): PrivateKey => rsa.generateKey({ bits: 2048 }));
export const rsaIdentity = once(async () => (await pki()).issue({ key: rsaKey() }));
