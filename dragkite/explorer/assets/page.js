// The callbacks that need no server. app.py wires them, and layout.py says what each store holds.
(() => {
  const dash = (window.dash_clientside = window.dash_clientside || {});
  const store = (name, data) => dash.set_props(name, { data });
  const REST = 250; // ms without a change, after which the server looks for suggestions
  const PATIENCE = 1000; // ms without an answer, after which the page asks whether the server is there
  let resting, sampling;

  function jump(state) {
    store("state", state);
    store("jumped", Date.now());
  }

  // Dash keeps quiet when the server has gone, and the old results would pass for those of the new inputs.
  function watch(busy) {
    const gone = "The explorer has stopped, so these results are out of date. Start it again, and load this page again.";
    if (busy) resting = setTimeout(watch, PATIENCE, busy);
    fetch(".", { method: "HEAD" }).catch(() => {
      dash.set_props("verdict", { children: gone, className: "stale" });
      store("busy", false);
    });
  }

  function rest(state) {
    watch(false);
    if (document.querySelector("#verdict.bad")) store("settled", { state, at: Date.now() });
  }

  function send(file, megabytes) {
    const refuse = (why) => dash.set_props("refusal", { children: `${file.name}: ${why}. The wind stays as it was.` });
    if (!file || document.getElementById("choose").disabled) return;
    if (file.size > megabytes * 1e6) return refuse(`is over the limit of ${megabytes} MB`);
    const reader = new FileReader();
    reader.onerror = () => refuse("cannot be read");
    reader.onload = () => store("dropped", { name: file.name, content: reader.result.split(",")[1] || "", at: Date.now() });
    reader.readAsDataURL(file);
  }

  dash.page = {
    // A slider and its box follow each other. An empty box goes back to the start, and the server refuses a null.
    edit(slid, typed, state, facts) {
      const { part, key } = dash.callback_context.triggered_id;
      const text = String(part === "slider" ? slid : (typed ?? "")).trim();
      const values = { ...state.values, [key]: Number((Number(text) * facts.divisors[key]).toPrecision(12)) };
      if (text === "") delete values[key];
      else if (!Number.isFinite(values[key])) values[key] = null;
      (text === "" ? jump : (next) => store("state", next))({ ...state, values });
      if (part === "slider") return [dash.no_update, text];
      return [Number.isFinite(values[key]) ? Number(text) : dash.no_update, dash.no_update];
    },

    tick(_, ticked) {
      const shown = dash.callback_context.inputs_list[0];
      const unseen = ticked.filter((key) => !shown.some((one) => one.id.key === key));
      store("ticked", [...unseen, ...shown.flatMap((one) => one.value)]);
    },

    // One question at a time, so that answers keep coming while a slider moves.
    ask(state, pinned, busy, asked) {
      const next = { state, pinned: pinned ?? null };
      clearTimeout(resting);
      if (!busy && JSON.stringify(next) !== JSON.stringify(asked)) return next;
      resting = busy ? setTimeout(watch, PATIENCE, busy) : setTimeout(rest, REST, state);
      return dash.no_update;
    },

    // The band is slow, so it follows once the inputs rest, one at a time, and is greyed out until it is theirs.
    band(state, busy, underWay, shown, rating) {
      const next = { state, rating: rating ?? "" };
      const done = JSON.stringify(next) === JSON.stringify(shown);
      clearTimeout(sampling);
      dash.set_props("bands", { className: done ? "" : "waiting" });
      const ask = () => document.getElementById("bands").hidden || store("unbanded", next);
      if (!done && !busy && !underWay) sampling = setTimeout(ask, 2 * REST);
    },

    leave(address) {
      if (address) window.location.assign(address);
    },

    suggestion(clicks, state) {
      if (!clicks.some(Boolean)) return;
      const { suggestion, to } = dash.callback_context.triggered_id;
      jump({ ...state, values: { ...state.values, [suggestion]: Number(to) } });
    },

    press(...given) {
      const state = given.at(-1);
      const button = dash.callback_context.triggered_id;
      if (button === "reset") return jump({ ...state, values: {}, wind: null });
      if (button === "calm") return jump({ ...state, wind: null });
      store("pinned", button === "pin" ? state : null);
      dash.set_props("unpin", { hidden: button !== "pin" });
    },

    // The menu names the plant on the page until another is ready. A wind file may be chosen, or dropped anywhere.
    begin(facts) {
      document.addEventListener("change", ({ target }) => {
        if (target.id !== "menu") return;
        store("chosen", { name: target.value, at: Date.now() });
        target.value = facts.plant;
      });
      const chooser = Object.assign(document.createElement("input"), { type: "file" });
      chooser.onchange = () => {
        send(chooser.files[0], facts.megabytes);
        chooser.value = "";
      };
      document.addEventListener("click", (event) => event.target.id === "choose" && chooser.click());
      document.addEventListener("dragover", (event) => event.preventDefault());
      document.addEventListener("drop", (event) => {
        event.preventDefault();
        send(event.dataTransfer.files[0], facts.megabytes);
      });
    },
  };
})();
