"""The regulator's upload gate. Imports point one way: `web`, then `gate`, then `store`."""
