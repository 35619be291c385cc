"""The web app: service, shell, parts and screens. Each folder imports only those before it in this list.

A folder's `__all__` names the modules that the others may use. They are not imported there, so that a worker loads
no page, and a page loads only the charts that it draws.
"""
