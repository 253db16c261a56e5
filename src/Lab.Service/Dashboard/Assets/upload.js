// Posts the upload form in place, so that the chosen file stays chosen between reading it and storing it.
import { fetchPage, morph } from "./morph.js";

const form = document.getElementById("upload");
const status = document.getElementById("upload-status");

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  status.textContent = "Working…";
  try {
    const page = await fetchPage(form.action, { method: "POST", body: new FormData(form, event.submitter) });
    const fresh = page.getElementById("upload");
    if (!fresh) throw new Error(page.querySelector("main").textContent);
    morph(form, fresh);
    status.textContent = "";
    form.querySelector("[aria-invalid], [role=alert], #reading")?.focus();
  } catch (error) {
    status.textContent = `The file did not get through. ${error.message} If it has changed since you chose it, choose it again.`;
  } finally {
    form.ariaBusy = null;
  }
});
