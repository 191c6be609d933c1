import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as OlderClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as OlderTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { ListRootsRequestSchema } from "@modelcontextprotocol/sdk/types.js";

const top = realpathSync(mkdtempSync(join(tmpdir(), "trawl-mcp-")));
process.on("exit", () => rmSync(top, { recursive: true }));
const app = join(top, "my app");
const library = join(top, "bibliothèque");
const files = {
  "my app/.gitignore": "out\n",
  "my app/out/bundle.js": "generated\n",
  "my app/src/[id]/page.tsx": "export const page = 1;\n",
  "my app/src/i/page.tsx": "",
  "my app/src/UserController.ts": "log();\n".repeat(250),
  "bibliothèque/index.js": "export const café = 2;\n",
  "elsewhere/private.txt": "export const secret = 3;\n",
};
for (const [path, text] of Object.entries(files)) {
  mkdirSync(dirname(join(top, path)), { recursive: true });
  writeFileSync(join(top, path), text);
}
symlinkSync("../elsewhere/private.txt", join(app, "link"));

const info = { name: "check", version: "1" };
const capabilities = { roots: { listChanged: true } };
const generations = [
  {
    name: "client 1",
    make: () => new OlderClient(info, { capabilities }),
    Transport: OlderTransport,
    listRoots: ListRootsRequestSchema,
    hasSession: true,
  },
  {
    name: "client 2, with initialize",
    make: () => new Client(info, { capabilities }),
    Transport: StdioClientTransport,
    listRoots: "roots/list",
    hasSession: true,
  },
  {
    name: "client 2, in revision 2026-07-28",
    make: () => new Client(info, { capabilities, versionNegotiation: { mode: { pin: "2026-07-28" } } }),
    Transport: StdioClientTransport,
    listRoots: "roots/list",
    hasSession: false,
  },
];

/** Connects for the length of a suite, and checks at its end that the server wrote nothing to standard error. */
function connect(generation, flags, roots) {
  const client = generation.make();
  client.setRequestHandler(generation.listRoots, () => ({ roots: roots.map((path) => ({ uri: pathToFileURL(path).href })) }));
  // As with a desktop client, there is no locale.
  const transport = new generation.Transport({
    command: process.env.TRAWL,
    args: ["mcp", ...flags],
    cwd: join(top, "elsewhere"),
    env: { JAVA_HOME: process.env.JAVA_HOME, TRAWL_INDEX_DIR: process.env.TRAWL_INDEX_DIR },
    stderr: "pipe",
  });
  let errors = "";
  transport.stderr.on("data", (data) => (errors += data));
  before(() => client.connect(transport));
  after(async () => {
    await client.close();
    assert.equal(errors, "");
  });
  return client;
}

for (const generation of generations) {
  describe(`${generation.name}: the code tools`, () => {
    const roots = [app, library];
    const client = connect(generation, ["--tools", "code"], roots);

    async function text(name, args, fails = false) {
      const result = await client.callTool({ name, arguments: args });
      assert.equal(result.structuredContent, undefined);
      assert.equal(result.isError, fails, result.content[0].text);
      return result.content[0].text;
    }

    test("the six definitions take at most 5,000 characters", async () => {
      const { tools } = await client.listTools();
      assert.deepEqual(tools.map((tool) => tool.name), ["search", "find", "read", "list", "outline", "symbol"]);
      assert.ok(JSON.stringify(tools).length <= 5000);
      assert.match(client.getInstructions(), /search for contents/);
    });

    test("they cover the client's roots, and nothing else", async () => {
      assert.equal(
        await text("search", { pattern: "export" }),
        `src/[id]/page.tsx\n1:export const page = 1;\n\n${library}/index.js\n1:export const café = 2;`,
      );
      assert.match(await text("list", {}), /^\.\/\n {2}src\/\n {4}\[id\]\/\n/);
      for (const path of ["link", "../elsewhere/private.txt"]) {
        assert.match(await text("read", { path }, true), /outside the allowed roots/);
      }
    });

    test("what find prints, read takes", async () => {
      assert.equal(await text("read", { path: await text("find", { query: "*.js" }) }), "1:export const café = 2;");
      const [path] = (await text("find", { query: "usercontorller" })).split("\n");
      assert.equal(await text("read", { path, offset: 7, limit: 1 }), "7:log();\n[lines 7-7 of 250]");
    });

    test("a definition is outlined, and given by a name or a list of names", async () => {
      const path = "src/[id]/page.tsx";
      assert.match(await text("outline", { path }), /^1-1 .*page/);
      for (const name of ["page", ["page"]]) {
        assert.equal(await text("symbol", { name }), `${path}\n1:export const page = 1;`);
      }
    });

    test("the pages of a search hold each line once", async () => {
      const numbers = [];
      let cursor;
      do {
        const page = await text("search", { pattern: "log(", literal: true, glob: '["*.ts"]', cursor });
        numbers.push(...[...page.matchAll(/^(\d+):/gm)].map((line) => Number(line[1])));
        cursor = page.match(/\[100 of 250 lines in 1 file.*; cursor=(\w+)\]$/)?.[1];
      } while (cursor);
      assert.deepEqual(numbers, Array.from({ length: 250 }, (_, index) => index + 1));
    });

    test("a slip gets its remedy", async () => {
      assert.equal(await text("search", { pattern: "generated" }), "No matches in 5 files; 1 with ignored.");
      assert.match(await text("search", { pattern: "a", ignorecase: true }, true), /did you mean 'ignore_case'/);
    });

    test("a change of roots is followed", async () => {
      roots.shift();
      if (generation.hasSession) {
        await client.sendRootsListChanged();
      }
      assert.equal(await text("list", {}), "index.js");
    });
  });

  describe(`${generation.name}: all the tools`, () => {
    const client = connect(generation, ["--tools", "all", "--root", app], [library]);
    const record = async (name, args) => (await client.callTool({ name, arguments: args })).structuredContent;
    const paths = (result) => result.results.map((match) => match.relative_path);

    test("there are twelve, and the client checks records against their schemas from here on", async () => {
      assert.equal((await client.listTools()).tools.length, 12);
      assert.equal((await record("count_lines", { pattern: "*.ts" })).lines, 250);
    });

    test("hints name fields", async () => {
      assert.match((await record("find_files", { pattern: ".gitignore" })).hints[0], /add hidden/);
      assert.match((await record("grep_content", { pattern: "\\<page" })).hints[0], /\\</);
    });

    test("a path that exists is no glob, and a list may come as JSON text", async () => {
      const path = "src/[id]/page.tsx";
      assert.deepEqual(paths(await record("find_files", { pattern: path })), [path]);
      assert.deepEqual(paths(await record("grep_content", { pattern: "export", paths: JSON.stringify([path]) })), [path]);
    });

    test("an unknown argument or tool is named with the nearest", async () => {
      assert.match((await record("find_files", { max_dept: 1 })).error.message, /did you mean 'max_depth'/);
      await assert.rejects(record("serach", {}), { code: -32602, message: /did you mean 'search'/ });
    });

    test("a bad list cursor is an invalid parameter", async () => {
      await assert.rejects(client.listTools({ cursor: "nonsense" }), { code: -32602 });
      await assert.rejects(client.listResources({ cursor: "nonsense" }), { code: -32602 });
    });
  });
}

test("a batch, which these clients no longer send, is answered in revision 2025-03-26 alone", () => {
  const [accepted, refused] = ["2025-03-26", "2025-06-18"].map((protocolVersion) => {
    const request = (id, method, params) => ({ jsonrpc: "2.0", id, method, params });
    const messages = [
      request(1, "initialize", { protocolVersion, capabilities: {}, clientInfo: info }),
      [request(2, "ping", {}), request(3, "tools/call", { name: "list", arguments: {} })],
    ];
    const input = messages.map((message) => JSON.stringify(message) + "\n").join("");
    const { stdout } = spawnSync(process.env.TRAWL, ["mcp", "--tools", "code"], { cwd: library, input, encoding: "utf8" });
    return JSON.parse(stdout.split("\n")[1]);
  });
  assert.deepEqual(accepted.map((response) => response.id), [2, 3]);
  assert.equal(accepted[1].result.content[0].text, "index.js");
  assert.equal(refused.error.code, -32600);
});
