let opener = null;
export function openDialog(event) { opener = event.currentTarget; document.body.classList.add('modal'); }
export function closeDialog() { document.body.classList.remove('modal'); opener?.focus(); }
