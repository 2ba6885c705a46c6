import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { ADMIN, Appliance, VIEWER } from "./appliance";
import { CHROMIUM, launch } from "./chromium";
import { AFTER, BEFORE, CHAIN, FAULTY, FLEXIBLE, NEWCOMER } from "./printouts";
import { User } from "./user";

const SEARCH = "Find a hostname, ID or address";
const [OSLO, RIGA, BERN] = ["0000.0000.0001", "0000.0000.0002", "0000.0000.0003"];

describe.skipIf(!CHROMIUM)(CHROMIUM ? "the map" : "the map (needs chromium on PATH)", () => {
  let appliance: Appliance;
  let browser: Browser;
  let user: User;
  let before: string;

  async function signedIn(token: string) {
    const someone = await User.at(browser, appliance.origin);
    await someone.open("/findings");
    await someone.enter("Token", token);
    await someone.sees(/^Live$/);
    return someone;
  }
  async function imported(name: string, body: string) {
    const headers = { Authorization: `Bearer ${ADMIN}` };
    const reply = await fetch(`${appliance.origin}/api/v1/networks?name=${name}`, { method: "POST", headers, body });
    return ((await reply.json()) as { id: string }).id;
  }
  const linksUp = async () =>
    (await appliance.ask<{ links: { state: string }[] }>("GET", "/networks/lab/topology")).links.filter(
      ({ state }) => state === "up",
    ).length;
  const whole = () => expect.poll(linksUp).toBe(21);
  const text = (region: string) => () => user.region(region).innerText();
  const hits = () => user.page.getByRole("listbox").getByRole("option").allInnerTexts();
  async function exported(format: string) {
    const [file] = await Promise.all([user.page.waitForEvent("download"), user.press(`Export as ${format}`)]);
    return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
  }
  /** How many links the way back is drawn along. */
  const drawnBack = async () => (await exported("SVG")).content.toString().match(/<polyline[^>]*#b5179e/g)?.length;

  beforeAll(async () => {
    appliance = new Appliance();
    [browser] = await Promise.all([launch(), appliance.start()]);
    user = await signedIn(ADMIN);
    before = await imported("Core, before", BEFORE);
  });
  afterEach(() => expect(user.takeComplaints()).toEqual([]));
  afterAll(() => Promise.all([browser.close(), appliance.remove()]));

  test("protection is shown by router, a route's repair is drawn, and the tables lead to it", async () => {
    await whole();
    await user.open("/protection");
    await user.sees(/% of [\d,]+ routes can be protected/);
    await user.follow("core1");
    await user.page.getByRole("row").filter({ hasText: "TI-LFA" }).getByRole("link").first().click();
    await expect.poll(text("Repair")).toMatch(/core1 to .*In place of .*drawn/s);
    await expect.poll(user.labels).toEqual(expect.arrayContaining(["repairs", "× fails"]));
    expect(await user.violations()).toEqual([]);
    await user.press("Back to the coverage");
    await expect.poll(user.labels).toContainEqual(expect.stringMatching(/^\d+%$/));
    await user.follow("Tables and micro-loops");
    await user.follow("Micro-loops");
    await user.sees(/failures? can cause micro-loops/);
  });

  describe("of an import", () => {
    test("an address finds only its longest prefix, and a link tells of each end", async () => {
      await user.open(`/?network=${before}`);
      await user.type(SEARCH, "10.0.0.3");
      await expect.poll(hits).toEqual([expect.stringMatching(/^bern/)]);
      await user.enter(SEARCH, "oslo");
      await user.press("riga");
      const end = (name: string) => user.page.getByRole("listitem", { name: `The end at ${name}` }).innerText();
      expect(await end("oslo")).toMatch(/10\.1\.0\.1.*10 Gbit\/s.*120 µs.*SRLGs\s+100, 200.*SIDs\s+24001/s);
      expect(await end("riga")).toMatch(/10\.1\.0\.2.*Not advertised: bandwidth, delay, SRLGs, SIDs/s);
    });

    test("“What if it fails?” adds to the scenario, and the prefixes at stake are listed", async () => {
      await user.follow("What if it fails?");
      await user.follow("Details");
      await user.press("riga");
      await user.follow("What if it fails?");
      await user.sees("oslo – riga fails");
      await user.sees(/^riga fails$/);
      await expect.poll(text("Lost prefixes")).toMatch(/10\.0\.0\.2\/32 of riga, for 3 routers/);
      expect(await text("Prefixes left with one advertiser")()).toContain("192.0.2.0/24 only at kyiv");
    });

    test("a cost says when it includes a prefix's metric", async () => {
      await user.open(`/?network=${before}&tool=paths&from=oslo&to=10.0.0.2`);
      await expect.poll(text("There")).toMatch(/cost 15.*includes the metric of the prefix/s);
      await user.enter("To", "riga");
      await expect.poll(text("There")).toMatch(/cost 10\s+oslo → riga$/);
    });

    test("an algorithm's plane is drawn, and its paths, what-ifs and SIDs follow", async () => {
      await user.open(`/?network=${await imported("flexible", FLEXIBLE)}&select=${OSLO}-${BERN}`);
      await user.page.getByLabel("Algorithm").selectOption({ label: "Algorithm 128: minimum delay" });
      await expect.poll(user.labels).toEqual(expect.arrayContaining(["700", "500", "pruned"]));
      await user.sees("This link is pruned: from oslo it has no minimum delay for Flex-Algo.");

      await user.follow("Paths");
      await user.enter("From", "oslo");
      await user.enter("To", "bern");
      await expect.poll(text("There")).toMatch(/cost 1,200.*oslo to riga\s+push 16103\s+riga to bern\s+16103 → pop/s);
      await expect.poll(user.labels).toEqual(expect.arrayContaining(["16103", "pop"]));
      expect(await user.violations()).toEqual([]);

      await user.follow("What if");
      await user.press("Try every single failure");
      await expect.poll(text("Weak points")).toMatch(/Algorithm 128 goes by.*oslo - riga\s+4 pairs/s);

      await user.follow("Segments");
      await user.type("Label, index or address", "16103");
      await user.sees(/^1 segment$/);
      expect(await user.page.getByRole("row").last().innerText()).toMatch(/bern\s+Prefix\s+10.0.0.3\/32\s+128\s+103/);
      expect(await user.violations()).toEqual([]);
    });

    test("a list can be read to its end, and says where the appliance cut it", async () => {
      await user.open(`/?network=${await imported("chain", CHAIN)}&tool=what-if&suppose=fail:0000.0000.0025`);
      await user.press("Show all 1,000");
      expect(await user.region("Lost").getByRole("listitem").count()).toBe(1000);
      await user.sees("The appliance lists only 1,000 of the 1,200.");
    });

    test("a dead router, and a link that is one-way at one level, look broken", async () => {
      await user.open(`/?network=${await imported("faulty", FAULTY)}`);
      await expect.poll(user.labels).toEqual(expect.arrayContaining(["one-way at L1", "× down"]));
      expect(await text("Broken")()).toMatch(/bern\s+Down.*oslo – riga\s+One-way at L1.*riga – bern\s+Down/s);
    });

    test("a comparison draws and lists what was added, removed and changed", async () => {
      await user.open(`/?network=${await imported("Core, after", AFTER)}&against=${before}`);
      await expect.poll(user.labels).toEqual(expect.arrayContaining(["kyiv", "− removed", "+ added", "~ changed"]));
      expect(await text("Removed")()).toMatch(/^Removed: 3.*Router kyiv down/s);
      expect(await text("Added")()).toMatch(/^Added: 2/);
      expect(await text("Changed")()).toMatch(/riga to bern: metric 10 to 50/);
      expect(await user.page.getByRole("list", { name: "Legend" }).innerText()).toMatch(/Added.*Removed.*Changed/s);
      expect(await user.violations()).toEqual([]);
    });

    test("exports are named after the network, and an SVG's hostnames are whole text", async () => {
      const svg = await exported("SVG");
      expect(svg.name).toBe("Core-after.svg");
      const texts = await user.page.evaluate(
        (source) =>
          [...new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll("text")].map(
            (each) => each.textContent,
          ),
        svg.content.toString(),
      );
      expect(texts).toEqual(expect.arrayContaining(["oslo", "kyiv", NEWCOMER, "− removed"]));
      const png = await exported("PNG");
      expect([png.name, png.content.toString("latin1", 1, 4)]).toEqual(["Core-after.png", "PNG"]);
      expect(png.content.length).toBeGreaterThan(20_000);
    });
  });

  describe("as a team arranges it", () => {
    let network: string;
    const stored = async () => {
      const { places } = await appliance.ask<{ places: { node: string; x: number; y: number }[] }>(
        "GET",
        `/networks/${network}/layout`,
      );
      return Object.fromEntries(places.map(({ node, x, y }) => [node, [x, y]]));
    };
    const keep = (places: [string, number[]][]) =>
      user.page.evaluate(
        ([key = "", value = ""]) => localStorage.setItem(key, value),
        [`hippity.places.${network}`, JSON.stringify(places)],
      );
    async function ring(someone: User) {
      await expect.poll(async () => (await someone.frame()).rings).toHaveLength(1);
      return (await someone.frame()).rings[0] ?? { x: NaN, y: NaN };
    }
    /** Drags the router that is selected. */
    async function drag(someone: User) {
      const { x, y } = await ring(someone);
      await someone.page.mouse.move(...(await someone.onPage({ x, y })));
      await someone.page.mouse.down();
      await someone.page.mouse.move(...(await someone.onPage({ x: x + 40, y: y + 20 })), { steps: 2 });
      await someone.page.mouse.up();
    }

    test("the places that a browser kept go to the appliance, and later ones are offered", async () => {
      network = await imported("shared", BEFORE);
      await keep([[OSLO, [0.5, -1.25]]]);
      await user.open(`/?network=${network}`);
      await expect.poll(async () => Object.keys(await stored())).toHaveLength(4);
      expect((await stored())[OSLO]).toEqual([500, -1250]);
      // The page forgets them once it has the appliance's answer.
      await expect
        .poll(() => user.page.evaluate((key) => localStorage.getItem(key), `hippity.places.${network}`))
        .toBeNull();

      await keep([[OSLO, [0.25, -1.5]]]);
      await user.open(`/?network=${network}&select=${OSLO}`);
      await user.press("Use it for everyone");
      await expect.poll(async () => (await stored())[OSLO]).toEqual([250, -1500]);
      await user.press("Keep it");
    });

    test("a drag moves only its own router, and a colleague's move is seen", async () => {
      await appliance.ask("PATCH", `/networks/${network}/layout`, { places: [{ node: RIGA, x: 700, y: -100 }] });
      const was = await stored();
      await drag(user);
      await expect.poll(async () => (await stored())[OSLO]).not.toEqual(was[OSLO]);
      expect({ ...(await stored()), [OSLO]: was[OSLO] }).toEqual(was);

      const { x } = await ring(user);
      await appliance.ask("PATCH", `/networks/${network}/layout`, { places: [{ node: OSLO, x: -200, y: -1000 }] });
      await expect.poll(async () => (await ring(user)).x).toBeLessThan(x - 20);
    });

    test("Arrange afresh can be undone, but for what a colleague has moved since", async () => {
      const was = await stored();
      await user.press("Arrange afresh");
      await expect.poll(async () => (await stored())[OSLO]).not.toEqual(was[OSLO]);
      await appliance.ask("PATCH", `/networks/${network}/layout`, { places: [{ node: BERN, x: 1, y: 2 }] });
      await user.press("Undo");
      await expect.poll(stored).toEqual({ ...was, [BERN]: [1, 2] });
    });

    test("a viewer sees the team's layout, and is told that a drag is only theirs", async () => {
      const was = await stored();
      const viewer = await signedIn(VIEWER);
      for (const someone of [user, viewer]) await someone.open(`/?network=${network}&select=${OSLO}`);
      const place = await ring(user);
      expect(await ring(viewer)).toEqual(place);
      await drag(viewer);
      await viewer.sees("Only you see these moves");
      await viewer.press("Show the team's layout");
      await expect.poll(() => ring(viewer)).toEqual(place);
      expect(await stored()).toEqual(was);
      expect(viewer.takeComplaints()).toEqual([]);
      await viewer.page.close();
    });
  });

  describe("of a lab", () => {
    const act = (action: string, link: string) => appliance.ask("POST", `/lab/links/${link}/actions/${action}`);

    test("the hints build on each other, and the first one's path moves", async () => {
      await whole();
      await user.open("/");
      await user.page.getByRole("link", { name: "Follow a path" }).click();
      await expect.poll(text("There")).toContain("west4 → west2 → core2 → east2 → east3 → east4");
      await user.page.getByRole("link", { name: /Cut core2 – east2/ }).click();
      await user.press("Cut the link");
      await expect.poll(text("There")).toContain("west4 → west2 → west1 → core1");
      await user.page.getByRole("link", { name: /if core1 failed too/ }).click();
      await expect.poll(text("Before")).toContain("core1");
      expect(await text("After")()).toMatch(/west4 → .* → east4/);
      expect(await text("After")()).not.toContain("core1");
    });

    test("link loads stay, and are listed, when a pair is set", async () => {
      expect(await text("Link loads")()).toMatch(/west2 – east2\s+[\d.]+ → [\d.]+/);
      await expect.poll(user.labels).toContainEqual(expect.stringMatching(/^\+\d/));
    });

    test("a sweep or what-if that no longer holds says so", async () => {
      await user.press("Try every single failure on top of this");
      await expect.poll(text("Weak points")).toMatch(/\d+ prefixes lost/);
      expect(await text("Weak points")()).not.toContain("Out of date");

      let release: () => void = () => undefined;
      const held = new Promise<void>((resolve) => (release = resolve));
      await user.page.route("**/what-if", (route) => held.then(() => route.continue()));
      await act("restore", "core2-east2");
      await user.sees("this answer is from before the network changed");
      await user.sees("this sweep is from before the network changed");
      release();
      await user.page.getByText("this answer is from before").waitFor({ state: "detached" });
      await user.page.unrouteAll({ behavior: "wait" });

      await user.press("Do not suppose that core1 fails");
      await user.sees("this sweep was for another scenario");
      await user.press("The change before");
      await user.sees("this sweep was for another time");
      await whole();
    });

    test("the way back is drawn apart, and links are labelled with the chosen metric", async () => {
      await user.open("/?tool=paths&from=core2&to=west2");
      await user.sees("Way back");
      expect(await drawnBack()).toBe(1);
      await expect.poll(user.labels).toContain("63");
      await user.page.getByLabel("Metric").selectOption("expense");
      await expect.poll(user.labels).toEqual(expect.arrayContaining(["40", "5"]));
      expect(await user.labels()).not.toContain("63");
    });

    test("a ping is drawn to its last hop and back, until its destination changes", async () => {
      await user.open("/?tool=ping&destination=west-host");
      await user.press("Ping");
      await expect.poll(user.labels).toContain("hop 4: west-host");
      expect(await text("Answers")()).toMatch(/Back\s+west-host → west4 → .* → core1/);
      expect(await drawnBack()).toBeGreaterThan(3);
      await user.type("Destination", "east4");
      await user.sees("this ping was for another destination");
      await expect.poll(user.labels).not.toContain("hop 1");
    });

    test("a LAN is found by its end system, and once cut stays to be restored", async () => {
      await user.follow("Details");
      await user.type(SEARCH, "west-");
      await expect
        .poll(hits)
        .toEqual([expect.stringMatching(/^west-lan/), expect.stringMatching(/^west-host\s+on west-lan/)]);
      await user.enter(SEARCH, "west-host");
      await user.press("Cut the LAN");
      await expect.poll(linksUp).toBe(20);
      await expect.poll(text("History")).toMatch(/· Link west4 - west-lan down/);
      expect(await user.labels()).toEqual(expect.arrayContaining(["west-lan", "× cut"]));
      await user.press("Restore the LAN");
      await expect.poll(text("History")).toMatch(/· Link west4 - west-lan up/);
    });

    test("the past says that it is past, shows that LAN down, and can be compared with now", async () => {
      await user.press("Clear the selection");
      await user.press("The change before");
      await user.sees("This is the past");
      await expect.poll(text("Broken")).toMatch(/^Broken\s+west-lan\s+Down\s+west4 – west-lan\s+Down$/);
      await user.press("Compare with now");
      await expect.poll(text("Added")).toMatch(/Link west4 - \S+ up/);
      await expect.poll(user.labels).toContain("+ added");
    });

    test("a bookmark from before the history starts offers Now", async () => {
      await user.open("/?at=2001-01-01T00:00:00Z");
      await user.sees("There is no map of that time");
      expect(new Set(user.takeComplaints().map((each) => /status of \d+/.exec(each)?.[0]))).toEqual(
        new Set(["status of 400"]),
      );
      await user.press("Now");
      await expect.poll(user.labels).toContain("core1");
    });

    test("a link that is down with no cut, and a router that has stopped, look broken", async () => {
      await appliance.ask("POST", "/routing/circuits/core1-east1/actions/disable");
      await expect.poll(text("Broken")).toMatch(/^Broken\s+core1 – east1\s+Down$/);
      await appliance.ask("POST", "/routing/actions/disable?router=core2");
      for (const network of ["lab", "live"]) {
        await user.open(`/?network=${network}`);
        await expect.poll(text("Broken")).toMatch(/^Broken\s+core2\s+Down\s+(core\d – \S+\s+Down\s*){5}$/);
        await expect.poll(user.labels).toContain("× down");
      }
    });
  });
});
