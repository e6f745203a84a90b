<script>
  export let open = false;
  function toggle() { open = !open; }
</script>
<button on:click={toggle}>{open ? 'Hide' : 'Show'}</button>
