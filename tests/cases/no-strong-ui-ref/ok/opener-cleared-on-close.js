let opener = null;
export function openDialog(event) { opener = event.currentTarget; }
export function closeDialog() { opener?.focus(); opener = null; }
