// Conveniences only: every page but the charts works without this script.

for (const input of document.querySelectorAll(".drop input")) {
  const box = input.closest(".drop");
  input.addEventListener("dragenter", () => box.classList.add("over"));
  for (const event of ["dragleave", "drop"]) input.addEventListener(event, () => box.classList.remove("over"));
  input.addEventListener("change", () => {
    const files = [...input.files];
    const tooLarge = files.reduce((bytes, file) => bytes + file.size, 0) > Number(input.dataset.maxBytes);
    const names = files.slice(0, 8).map(file => file.name).join(", ") + (files.length > 8 ? ` … (${files.length})` : "");
    box.querySelector("output").textContent = tooLarge ? `✕ ${input.dataset.tooLarge}` : names;
    if (tooLarge) input.value = "";
  });
}

// A second click on a slow form must not send it twice.
document.addEventListener("submit", event => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm;
  if (form.method !== "post") return;
  if (form.ariaBusy || (question && !confirm(question))) return event.preventDefault();
  form.ariaBusy = "true";
  form.querySelector(".actions")?.append(Object.assign(document.createElement("progress"), { ariaLabel: form.dataset.working }));
});
addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[aria-busy]")) {
    form.ariaBusy = null;
    form.querySelector("progress")?.remove();
  }
});

const bar = document.querySelector("progress[data-source]");
async function follow() {
  const work = await fetch(bar.dataset.source).then(answer => answer.json()).catch(() => ({ finished: true }));
  if (work.finished) return location.reload();
  if (work.total > 0) Object.assign(bar, { max: work.total, value: work.done });
  const count = [work.done, ...(work.total > 0 ? [work.total] : [])].map(number => number.toLocaleString(document.documentElement.lang)).join(" / ");
  document.querySelector("#count").textContent = work.latest ? `${count} · ${work.latest}` : count;
  setTimeout(follow, 500);
}
if (bar) follow();

// On a narrow screen the menu and the tabs scroll sideways.
for (const current of document.querySelectorAll("nav > [aria-current]")) current.parentElement.scrollTo({ left: current.offsetLeft - 80 });

for (const button of document.querySelectorAll("[data-tick]")) {
  button.addEventListener("click", () => button.form.querySelectorAll(`[name=${button.dataset.tick}]`).forEach(box => box.checked = true));
}
