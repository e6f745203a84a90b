const router = require('express').Router();
const { google } = require('googleapis');
const auth = new google.auth.OAuth2();
router.get('/events', async (req, res) => {
  auth.setCredentials(req.session.tokens);
  res.json(await google.calendar({ version: 'v3', auth }).events.list({ calendarId: 'primary' }));
});
module.exports = router;
